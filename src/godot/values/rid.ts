import { VariantType } from "../variant-type.js";
import { expected } from "./checks.js";
import { allocator, defineValueType } from "./define.js";

/** Only a real RID: a bare number is too easily the wrong one. */
export type RIDLike = RID;

export interface RID extends RIDMembers {
  readonly variantType: typeof VariantType.rid;
}

abstract class RIDMembers {
  declare readonly variantType: typeof VariantType.rid;
  declare readonly id: bigint;

  isValid(): boolean {
    return this.id !== 0n;
  }

  getId(): bigint {
    return this.id;
  }

  equals(other: RIDLike): boolean {
    return this.id === toRID(other).id;
  }

  lessThan(other: RIDLike): boolean {
    return this.id < toRID(other).id;
  }

  lessThanOrEqual(other: RIDLike): boolean {
    return this.id <= toRID(other).id;
  }

  greaterThan(other: RIDLike): boolean {
    return this.id > toRID(other).id;
  }

  greaterThanOrEqual(other: RIDLike): boolean {
    return this.id >= toRID(other).id;
  }

  toString(): string {
    return `RID(${this.id})`;
  }
}

const Raw = /* @__PURE__ */ allocator<RID, [id: bigint]>(RIDMembers, function (id) {
  this.id = id;
});

function toRID(like: RIDLike): RID {
  if (like instanceof Raw) return like;
  throw expected("an RID", like);
}

function construct(id: bigint | number | RID = 0n): RID {
  if (id instanceof Raw) return id;
  if (typeof id === "bigint" || Number.isSafeInteger(id)) return new Raw(BigInt.asUintN(64, BigInt(id)));
  throw expected("an RID or its id", id);
}

/** The handle of a resource inside one of the engine's servers. `RID()` is the invalid one. */
export const RID = /* @__PURE__ */ defineValueType({
  name: "RID",
  variantType: VariantType.rid,
  members: RIDMembers,
  construct,
  from: toRID,
  statics: {},
  constants: {},
});
