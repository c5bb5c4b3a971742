<script setup>
import { highlight } from "sugar-high";
import { computed } from "vue";

const code = defineModel({ type: String });
// The highlighter escapes the text.
const coloured = computed(() => highlight(`${code.value}\n`));

function keepIndent(event) {
  if (event.isComposing) return;
  const { value, selectionStart } = event.target;
  const [indent] = /^ */.exec(value.slice(0, selectionStart).split("\n").at(-1));
  // Unlike setting the value, this can be undone.
  if (document.execCommand("insertText", false, `\n${indent}`)) event.preventDefault();
}
</script>

<template>
  <div class="editor">
    <div class="sheet">
      <pre aria-hidden="true" v-html="coloured"></pre>
      <textarea
        v-model="code"
        aria-label="The game's code"
        wrap="off"
        spellcheck="false"
        autocapitalize="off"
        autocomplete="off"
        @keydown.enter.exact="keepIndent"
      ></textarea>
    </div>
  </div>
</template>

<style scoped>
.editor {
  height: 65vh;
  overflow: auto;
  border-radius: 8px;
  background: var(--vp-code-block-bg);
}

.editor:focus-within {
  outline: 2px solid var(--vp-c-brand-1);
}

/* The text area lies on the coloured copy, which gives both their size. */
.sheet {
  position: relative;
  width: max-content;
  min-width: 100%;
  min-height: 100%;
  counter-reset: line;
}

pre,
textarea {
  margin: 0;
  padding: 12px 24px 12px 48px;
  font: 13px/20px var(--vp-font-family-mono);
  white-space: pre;
}

textarea {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  overflow: hidden;
  resize: none;
  color: transparent;
  background: none;
  caret-color: var(--vp-c-text-1);
}

textarea::selection {
  background: rgb(100 140 255 / 30%);
}

pre :deep(.sh__line)::before {
  position: absolute;
  left: 0;
  width: 36px;
  content: counter(line);
  counter-increment: line;
  color: var(--vp-c-text-3);
  text-align: right;
}
</style>
