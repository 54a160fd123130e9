"use strict";

// The key and the worked solution are in base64, so that a glance at the source spoils nothing.
function unpacked(id) {
  const letters = atob(document.getElementById(id).textContent);
  return new TextDecoder().decode(Uint8Array.from(letters, (letter) => letter.charCodeAt(0)));
}

const rules = JSON.parse(unpacked("rules"));
const boxes = [...document.querySelectorAll(".entry input")];
const part = (id) => document.getElementById(id);

function check(form) {
  const outcomes = markAll(rules, Object.fromEntries(boxes.map((box) => [box.name, box.value])));
  const own = boxes.filter((box) => box.form === form);
  for (const { name } of own) {
    const { verdict, feedback } = outcomes[name];
    const chip = document.createElement("span");
    chip.className = `chip signed ${verdict}`;
    chip.textContent = rules.verdicts[verdict];
    const line = part(`outcome-${name}`);
    line.className = `outcome ${verdict}`;
    line.replaceChildren(chip, ` ${feedback}`);
    line.hidden = verdict === "blank";
  }
  const isRight = (box) => outcomes[box.name].verdict === "correct";
  form.querySelector("output").textContent = rules.words.summary
    .replace("{right}", own.filter(isRight).length)
    .replace("{total}", own.length);
  if (boxes.every(isRight)) offerSolution();
}

function offerSolution() {
  part("later")?.remove();
  part("reveal").hidden = part("worked").hasChildNodes();
}

function remembered(action) {
  try {
    return action(localStorage);
  } catch {
    return null; // Some browsers give a local file no storage.
  }
}

for (const box of boxes) {
  const name = `exgen ${rules.code} ${box.name}`;
  box.value = remembered((storage) => storage.getItem(name)) ?? "";
  box.addEventListener("input", () => {
    part(`outcome-${box.name}`).hidden = true;
    box.form.querySelector("output").textContent = "";
    remembered((storage) => storage.setItem(name, box.value));
  });
}
for (const form of document.forms) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    check(form);
  });
}
part("reveal").addEventListener("click", () => {
  part("worked").innerHTML = unpacked("solution");
  part("reveal").hidden = true;
  part("worked").focus();
});
if (!rules.deadline || Date.now() > Date.parse(rules.deadline)) offerSolution();
part("needs-script").remove();
