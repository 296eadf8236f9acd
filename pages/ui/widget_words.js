// Swaps Streamlit's English for the reader's language. Only a text node's value changes, which React tolerates.
// `words` maps a CSS selector to {English: translation}. Each run of the page may bring another language.
function translateWidgets(words) {
  const swapped = (window.acopioSwapped ??= new WeakMap());
  const swap = () => {
    for (const [selector, translations] of Object.entries(words)) {
      for (const element of document.querySelectorAll(selector)) {
        const texts = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
        for (let node; (node = texts.nextNode()); ) {
          const last = swapped.get(node);
          const english = last?.shown === node.data ? last.english : node.data;
          const number = english.match(/\d[\d.]*/)?.[0] ?? "";
          const key = english.replace(/\d[\d.]*/, "#");
          if (!Object.hasOwn(translations, key)) continue;
          const shown = translations[key].replace("#", number);
          swapped.set(node, { english, shown });
          if (node.data !== shown) node.data = shown;
        }
      }
    }
  };
  window.acopioWords?.disconnect();
  window.acopioWords = new MutationObserver(swap);
  window.acopioWords.observe(document.body, { childList: true, characterData: true, subtree: true });
  swap();
}
