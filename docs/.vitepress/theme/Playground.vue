<script setup>
import { withBase } from "vitepress";
import { onMounted, onUnmounted, ref, shallowRef, watch } from "vue";
import examples from "../examples.json";
import CodeEditor from "./CodeEditor.vue";
import { draftOf, keepDraft } from "./drafts.js";

const MOST_LINES = 200;

const example = shallowRef(examples[0]);
const code = ref(example.value.code);
const output = ref([]);
const frame = ref();
/** Each run has a frame, and so an engine, of its own. */
const running = shallowRef();

function run() {
  output.value = [];
  running.value = { key: Symbol(), code: code.value };
}

function open() {
  const asked = examples.find(({ id }) => `#${id}` === location.hash);
  // Any other hash is a heading of the page.
  if (!asked && location.hash && running.value) return;
  example.value = asked ?? examples[0];
  code.value = draftOf(example.value);
  output.value = [];
  running.value = undefined;
  // A draft waits for Run, since it may be the endless loop that made the reader reload.
  if (code.value === example.value.code) run();
}

function choose(event) {
  location.hash = event.target.value;
}

function reset() {
  code.value = example.value.code;
  run();
}

function hear({ source, origin, data }) {
  if (origin !== location.origin || source !== frame.value?.contentWindow) return;
  if (data.type === "ready") source.postMessage({ type: "code", code: running.value.code }, origin);
  else output.value = [...output.value.slice(1 - MOST_LINES), data];
}

watch(code, (text) => keepDraft(example.value, text));

onMounted(() => {
  addEventListener("message", hear);
  addEventListener("hashchange", open);
  open();
});

onUnmounted(() => {
  removeEventListener("message", hear);
  removeEventListener("hashchange", open);
});
</script>

<template>
  <div class="playground" @keydown.ctrl.enter.prevent="run" @keydown.meta.enter.prevent="run">
    <div class="bar">
      <select aria-label="Example" :value="example.id" @change="choose">
        <option v-for="{ id, title } in examples" :key="id" :value="id">{{ title }}</option>
      </select>
      <button class="run" title="Ctrl+Enter" @click="run">Run</button>
      <button :disabled="code === example.code" @click="reset">Discard my edits</button>
    </div>
    <CodeEditor v-model="code" />
    <div>
      <iframe
        v-if="running"
        :key="running.key"
        ref="frame"
        class="screen"
        title="The game"
        allow="autoplay; gamepad; fullscreen"
        :src="withBase('/runner/index.html')"
      ></iframe>
      <div v-else class="screen">Press Run to start the game.</div>
      <div class="output" role="log" aria-label="The game's output">
        <pre v-for="({ type, text }, at) in output" :key="at" :class="type">{{ text }}</pre>
      </div>
    </div>
  </div>
</template>

<style scoped>
.playground {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 12px;
}

@media (min-width: 900px) {
  .playground {
    grid-template-columns: minmax(0, 6fr) minmax(0, 5fr);
  }
}

.bar {
  display: flex;
  flex-wrap: wrap;
  grid-column: 1 / -1;
  gap: 8px;
}

select,
button {
  max-width: 100%;
  padding: 6px 14px;
  border-radius: 8px;
  background: var(--vp-c-bg-soft);
  font-size: 14px;
  appearance: auto;
}

select:focus-visible {
  outline: 2px solid var(--vp-c-brand-1);
}

button:disabled {
  opacity: 0.5;
}

.run {
  color: var(--vp-button-brand-text);
  background: var(--vp-button-brand-bg);
  font-weight: 600;
}

.screen {
  display: grid;
  place-items: center;
  width: 100%;
  aspect-ratio: 16 / 9;
  border: 0;
  border-radius: 8px;
  color: #e6e8ee;
  background: #14161c;
}

.output {
  max-height: 25vh;
  overflow: auto;
}

.output pre {
  margin: 6px 0;
  font-size: 12px;
  line-height: 18px;
  white-space: pre-wrap;
}

.warn {
  color: var(--vp-c-warning-1);
}

.error {
  color: var(--vp-c-danger-1);
}
</style>
