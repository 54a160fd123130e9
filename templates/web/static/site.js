// Comforts only: every page works without them.
"use strict";

function watchAnswers(form) {
  const boxes = [...form.querySelectorAll(".entry input:not([readonly])")];
  const draftName = `exgen ${form.dataset.draft}`;
  let timer;
  let newest = 0;

  async function showReadings() {
    const turn = ++newest;
    const body = new URLSearchParams(boxes.map((box) => [box.name, box.value]));
    body.set("seal", form.elements.seal.value);
    const response = await fetch(form.dataset.reader, { method: "POST", body }).catch(() => null);
    const readings = response?.ok ? await response.json() : {};
    if (turn !== newest) return;
    for (const box of boxes) {
      const line = document.getElementById(`reading-${box.name}`);
      const { text = "", unread = false } = readings[box.name] ?? {};
      const isExplained = unread && document.getElementById(`outcome-${box.name}`)?.hidden === false;
      if (line.textContent !== text && !isExplained) line.textContent = text;
      line.classList.toggle("unread", unread);
    }
  }

  function changed(box) {
    // A verdict is about the answer that was sent, and not about what the box holds now.
    const outcome = document.getElementById(`outcome-${box.name}`);
    if (outcome) outcome.hidden = box.value !== box.defaultValue;
    document.getElementById("unsent").hidden = boxes.every((each) => each.value === each.defaultValue);
    clearTimeout(timer);
    timer = setTimeout(showReadings, 600);
  }

  for (const [index, box] of boxes.entries()) {
    box.addEventListener("input", () => {
      changed(box);
      withStorage((storage) => storage.setItem(`${draftName} ${box.name}`, box.value));
    });
    // Enter moves on, since a slip of the finger shouldn't cost an attempt.
    box.addEventListener("keydown", (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      (boxes[index + 1] ?? document.getElementById("send")).focus();
    });
    // A phone may unload the page while the student is at the calculator.
    withStorage((storage) => {
      box.value = storage.getItem(`${draftName} ${box.name}`) ?? box.value;
      if (box.value !== box.defaultValue) changed(box);
    });
  }

  const upload = form.elements.file;
  upload?.addEventListener("change", () => {
    const tooLarge = upload.files[0]?.size > Number(upload.dataset.most);
    upload.setCustomValidity(tooLarge ? upload.dataset.tooLarge : "");
    upload.reportValidity();
    if (tooLarge) upload.value = "";
  });
  upload?.addEventListener("blur", () => upload.setCustomValidity(""));
}

function withStorage(action) {
  try {
    action(sessionStorage);
  } catch {
    // Storage is switched off in this browser, so there are no drafts.
  }
}

// The secret comes after the # of the instructor's link, which browsers never send.
function signIn(form) {
  if (location.hash.length < 2) return;
  form.elements.secret.value = decodeURIComponent(location.hash.slice(1));
  history.replaceState(null, "", location.pathname);
  form.submit();
}

function filterRoll(search) {
  const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  search.hidden = false;
  search.addEventListener("input", () => {
    for (const row of document.querySelectorAll(".roll tbody tr")) {
      row.hidden = !plain(row.textContent).includes(plain(search.value.trim()));
    }
  });
}

for (const [id, start] of [["answers", watchAnswers], ["sign-in", signIn], ["search", filterRoll]]) {
  const element = document.getElementById(id);
  if (element) start(element);
}
document.querySelector("[role=alert]")?.focus();
