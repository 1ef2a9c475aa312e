import { byId, html } from "./dom.ts";
import { Driver } from "./driver.ts";
import { setText, sourceEditor } from "./editors.ts";
import { EXAMPLES } from "./examples.ts";
import { fragmentOf, sourceOf } from "./link.ts";
import { Outcome } from "./outcome.ts";
import { Race } from "./race.ts";
import { connectTabs } from "./tabs.ts";

/** Browsers limit how often a page may change its address. */
const ADDRESS_PAUSE_MS = 400;

const menu = byId<HTMLSelectElement>("examples");
const outcome = new Outcome();
const race = new Race();
const editor = sourceEditor(byId("source"), edited, run);
const driver = new Driver(editor, outcome);
let addressTimer: ReturnType<typeof setTimeout> | undefined;

function source(): string {
  return editor.state.doc.toString();
}

function run(): void {
  driver.start({ runs: true });
}

function edited(): void {
  const text = source();
  menu.value = EXAMPLES.find((example) => example.source === text)?.name ?? "";
  driver.edited();
  race.stop();
  clearTimeout(addressTimer);
  addressTimer = setTimeout(updateAddress, ADDRESS_PAUSE_MS);
}

async function updateAddress(): Promise<void> {
  const text = source();
  const fragment = await fragmentOf(text);
  if (text === source()) history.replaceState(null, "", fragment);
}

async function openAddress(): Promise<void> {
  clearTimeout(addressTimer);
  const text = await sourceOf(location.hash);
  setText(editor, text ?? "");
  race.setRival(EXAMPLES.find(({ source }) => source === text)?.rival);
  editor.dispatch({ selection: { anchor: 0 }, scrollIntoView: true });
  clearTimeout(addressTimer);
  // Code from a link waits for Run: if it exhausts the tab's memory, reloading must not do so again.
  if (text !== undefined) driver.start({ runs: menu.value !== "" });
  else driver.refuse("This link is damaged: it may have been cut short.");
}

async function copyLink(): Promise<void> {
  const button = byId("share");
  await updateAddress();
  try {
    await navigator.clipboard.writeText(location.href);
    button.textContent = "Copied";
  } catch {
    button.textContent = "Copy the address bar";
  }
  setTimeout(() => button.replaceChildren("Copy link"), 2000);
}

menu.append(...EXAMPLES.map(({ name, title }) => html("option", { value: name }, title)));
menu.addEventListener("change", async () => {
  const fragment = `#example=${menu.value}`;
  // An example is a new entry in the history, so that Back returns to what was being written.
  await updateAddress();
  location.hash = fragment;
});
byId("run").addEventListener("click", run);
byId("stop").addEventListener("click", () => driver.stop());
byId("start-race").addEventListener("click", () => {
  byId("race-tab").click();
  race.start(source());
});
byId("share").addEventListener("click", copyLink);
addEventListener("hashchange", openAddress);
connectTabs();
openAddress();
