"use strict";

// Unfolds all that is around the target of a link.
function reveal() {
  const target = document.getElementById(location.hash.slice(1));
  if (!target) return;
  if (target.closest("[hidden]")) {
    const tree = target.closest(".policy-tree");
    tree.querySelector("[type=search]").value = "";
    tree.querySelector("[type=checkbox]").checked = false;
    filter(tree);
  }
  for (let e = target; e; e = e.parentElement) {
    if (e.tagName === "DETAILS") e.open = true;
  }
  target.scrollIntoView();
}

// Shows the rules that, with the policies around them, have every word that is asked for.
function filter(tree) {
  const words = tree.querySelector("[type=search]").value.toLowerCase().split(/\s+/).filter(Boolean);
  const markedOnly = tree.querySelector("[type=checkbox]").checked;
  const active = words.length > 0 || markedOnly;
  let count = 0;
  const visit = (item, wanted) => {
    const details = item.querySelector(":scope > details");
    const text = (details ? details.firstElementChild : item).textContent.toLowerCase();
    const left = wanted.filter(word => !text.includes(word));
    let shown = left.length === 0 && (!markedOnly || item.classList.contains("marked"));
    if (details) {
      for (const child of details.lastElementChild.children) shown = visit(child, left) || shown;
      if (active && shown) details.open = true;
    } else if (shown && item.classList.contains("rule")) {
      count++;
    }
    item.hidden = !shown;
    return shown;
  };
  for (const item of tree.querySelector(".tree").children) visit(item, words);
  tree.querySelector("output").value = active ? count + (count === 1 ? " rule" : " rules") : "";
}

for (const tree of document.querySelectorAll(".policy-tree")) {
  const tools = tree.querySelector(".tools");
  tools.hidden = false;
  tools.addEventListener("input", () => filter(tree));
  for (const button of tools.querySelectorAll("button")) {
    button.addEventListener("click", () => {
      for (const details of tree.querySelectorAll("details")) details.open = button.value === "open";
    });
  }
}
addEventListener("hashchange", reveal);
reveal();
