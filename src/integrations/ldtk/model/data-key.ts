/** The key under which the model's objects keep their plain data, for the views. It is not public. */
export const DATA = /* @__PURE__ */ Symbol("data");
