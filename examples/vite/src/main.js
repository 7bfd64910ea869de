import { findAnagrams } from "./anagrams.js";

const text = document.querySelector("#text");
const list = document.querySelector("#groups");

function show() {
  const items = findAnagrams(text.value).map((words) => {
    const item = document.createElement("li");
    item.textContent = words.join(", ");
    return item;
  });
  list.replaceChildren(...items);
}

text.addEventListener("input", show);
show();
