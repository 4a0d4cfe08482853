// Text from files and from the server reaches the page only as text nodes.
const PREVIEW_SIDE = 800;
const PICTURES = ["original", "preview", "gamut-map"];
const SEVERITIES = { SEVERITY_NOTE: "Note", SEVERITY_WARNING: "Warning" };
const SOURCES = {
  SOURCE_CHOICE_GIVEN: "given",
  SOURCE_CHOICE_EMBEDDED: "embedded in the file",
  SOURCE_CHOICE_STATED: "stated by the file",
  SOURCE_CHOICE_ASSUMED: "assumed",
};

const $ = (id) => document.getElementById(id);
let maxFileBytes = Infinity;
let running = null;
let objectUrls = [];
let isPdf = false;

function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function authorization() {
  const token = $("token").value.trim();
  return token ? { Authorization: `Bearer ${token}` } : {};
}

function size(bytes) {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** A proxy's error need not be JSON. */
async function problem(status, body) {
  try {
    return JSON.parse(await body.text()).message ?? `The server answered ${status}.`;
  } catch {
    return `The server answered ${status}.`;
  }
}

async function loadPresses() {
  const reply = await fetch("tristim.v1.ColorService/GetCapabilities", {
    method: "POST",
    headers: { "Content-Type": "application/json", ...authorization() },
    body: "{}",
  });
  if (reply.status === 401 && $("token-row").hidden) {
    $("token-row").hidden = false;
    $("token").required = true;
    $("token").focus();
    return;
  } else if (!reply.ok) {
    throw new Error(await problem(reply.status, reply));
  }
  const { profiles, limits } = await reply.json();
  maxFileBytes = Number(limits.maxFileBytes);
  // The server's own presses come first, so that one of them is the default.
  const builtIn = ({ name }) => ["fogra39", "fogra29", "gracol2006", "swop2006"].includes(name);
  const presses = profiles.filter((profile) => profile.profileClass === "output").sort((a, b) => builtIn(a) - builtIn(b));
  const screens = profiles.filter((profile) => profile.profileClass === "display");
  const before = $("press").length > 1 || $("profile").files.length ? $("press").value : presses[0]?.name;
  $("press").replaceChildren($("press").options[0], ...group("Presses", presses), ...group("Screens", screens));
  $("press").value = before ?? "";
  $("error").textContent = "";
}

function group(label, profiles) {
  const options = Object.assign(document.createElement("optgroup"), { label });
  options.append(...profiles.map(({ name }) => new Option(name, name)));
  return profiles.length ? [options] : [];
}

/** Returns the form's fields as pairs. A file that is not chosen yet has a name for the command. */
function fields() {
  const chosen = (id, name) => $(id).files[0] ?? new File([], name);
  const press = $("press").value || chosen("profile", "press.icc");
  const rules = [...new FormData($("form"))].filter(([name, value]) => name !== "file" && value !== "");
  const assumed = $("assume").value ? [["assume-cmyk", press]] : [];
  return [["to", press], ...assumed, ...rules, ["file", chosen("file", "photo.jpg")]];
}

function curl() {
  const shell = (word) => (/^[\w@=./:-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
  // curl reads ; and , in a file's name, and @ and < at the start of a value.
  const path = (name) => (/^\w[\w.-]*$/.test(name) ? name : `"./${name.replace(/["\\]/g, "\\$&")}"`);
  const field = ([name, value]) =>
    value instanceof File
      ? `-F ${shell(`${name}=@${path(value.name)}`)}`
      : `${/^[\w.-]+$/.test(value) ? "-F" : "--form-string"} ${shell(`${name}=${value}`)}`;
  return [
    "curl --fail-with-body",
    ...($("token-row").hidden ? [] : ['-H "Authorization: Bearer $TRISTIM_TOKEN"']),
    ...fields().map(field),
    shell(new URL("v1/convert", location.href).href),
    `-o converted.${isPdf ? "pdf" : $("form").elements.format.value}`,
  ];
}

/** Tells a PDF by its content, as the server does, and offers the options of its kind. */
async function recognise() {
  const start = (await $("file").files[0]?.slice(0, 1024).text()) ?? "";
  if (isPdf !== start.includes("%PDF-")) {
    isPdf = !isPdf;
    $("form").elements.intent.value = isPdf ? "" : "relative";
  }
}

function refresh() {
  const { format, flatten, spots, "keep-spot": keptSpot } = $("form").elements;
  $("pdf").hidden = $("pdf").disabled = $("stated").hidden = $("stated").disabled = !isPdf;
  $("format-row").hidden = format.disabled = $("flatten-row").hidden = flatten.disabled = isPdf;
  keptSpot.disabled = !spots.checked;
  $("profile-row").hidden = $("profile").disabled = $("press").value !== "";
  $("curl").replaceChildren(...curl().flatMap((option) => [" ", element("span", option)]).slice(1));
}

function progress(text, event) {
  if ($("status").textContent !== text) {
    $("status").textContent = text;
  }
  if (event?.lengthComputable) {
    $("progress").value = event.loaded / event.total;
  } else {
    $("progress").removeAttribute("value");
  }
}

/** Resolves to the reply's parts, or to null if cancelled. fetch cannot report an upload's progress. */
async function post(body) {
  const request = new XMLHttpRequest();
  request.open("POST", "v1/convert");
  request.responseType = "blob";
  for (const header of Object.entries({ Accept: "multipart/form-data", ...authorization() })) {
    request.setRequestHeader(...header);
  }
  request.upload.onprogress = (event) => progress("Uploading…", event);
  request.upload.onload = () => progress("Converting…");
  request.onprogress = (event) => progress("Downloading…", event);
  running = request;
  const end = await new Promise((resolve) => {
    request.onload = request.onerror = request.onabort = (event) => resolve(event.type);
    request.send(body);
  });
  if (end === "abort") {
    return null;
  } else if (end === "error") {
    throw new Error("The connection to the server failed. Try again.");
  } else if (request.status !== 200) {
    const again = request.getResponseHeader("Retry-After") ? ". Try again in a moment." : "";
    throw new Error((await problem(request.status, request.response)) + again);
  }
  const headers = { "Content-Type": request.getResponseHeader("Content-Type") };
  return new Response(request.response, { headers }).formData();
}

const percent = (value) => `${value.toFixed(1)}%`;

function pageRow({ number, spaces = [], spots = [], highestInk, lowestResolution, transparency }) {
  const row = document.createElement("tr");
  const ink = highestInk === undefined ? "" : percent(highestInk);
  const resolution = lowestResolution === undefined ? "" : `${Math.round(lowestResolution)} ppi`;
  const cells = [number, spaces.join(", "), spots.join(", "), ink, resolution, transparency ? "Yes" : "No"];
  row.append(...cells.map((text) => element("td", text)));
  return row;
}

function pdfFacts(report) {
  return Object.entries({
    To: report.destination.description,
    File: `PDF, ${report.space}, ${report.pages} ${report.pages > 1 ? "pages" : "page"}`,
    Ink: "highestInk" in report && `${percent(report.highestInk)} at most`,
    "Out of gamut": "outOfGamut" in report && `${percent(report.outOfGamut)} of the page shown`,
  }).filter(([, value]) => value);
}

function facts(report) {
  if (report.format === "pdf") {
    return pdfFacts(report);
  }
  const [across, down] = [report.xResolution, report.yResolution].map(Math.round);
  const cost = report.inkRuleCost;
  return Object.entries({
    From: report.source && `${report.source.description ?? "No name"} (${SOURCES[report.sourceChoice]})`,
    To: report.destination?.description ?? report.profiles.at(-1),
    File: `${report.format.toUpperCase()}, ${report.space}, ${report.depth} bits`,
    Size: `${report.width} × ${report.height} pixels${report.pages > 1 ? `, ${report.pages} pages` : ""}`,
    Resolution: across ? `${across === down ? across : `${across} × ${down}`} ppi` : "Not stated",
    Ink: "highestInk" in report && `${percent(report.highestInk)} at most, ${percent(report.meanInk)} on average`,
    "Out of gamut": "outOfGamut" in report && `${percent(report.outOfGamut)} of the pixels`,
    "Cost of the rules": cost && `${(cost.mean ?? 0).toFixed(1)} ΔE2000 on average`,
  }).filter(([, value]) => value);
}

function objectUrl(blob) {
  objectUrls.push(URL.createObjectURL(blob));
  return objectUrls.at(-1);
}

function show(parts) {
  const report = JSON.parse(parts.get("report"));
  const file = parts.get("file");
  for (const name of PICTURES) {
    $(name).parentElement.hidden = !parts.has(name);
    if (parts.has(name)) {
      $(name).src = objectUrl(parts.get(name));
    }
  }
  $("download").href = objectUrl(file);
  $("download").download = file.name;
  $("download").textContent = `Download ${file.name} (${size(file.size)})`;
  $("report").replaceChildren(...facts(report).flatMap(([name, value]) => [element("dt", name), element("dd", value)]));
  $("pages").hidden = !report.pdfPages;
  $("page-rows").replaceChildren(...(report.pdfPages ?? []).map(pageRow));
  $("notices").replaceChildren(
    ...(report.notices ?? []).map(({ severity, text }) =>
      element("li", `${SEVERITIES[severity] ?? "Colour warning"}: ${text}`, severity),
    ),
  );
  $("empty").hidden = true;
  $("result").hidden = false;
  $("heading").focus();
}

/** A proof must never stand beside choices that did not make it. */
function clear() {
  running?.abort();
  objectUrls.forEach(URL.revokeObjectURL);
  objectUrls = [];
  $("result").hidden = true;
  $("empty").hidden = false;
  $("status").textContent = $("error").textContent = "";
}

function setBusy(busy) {
  if (!busy && document.activeElement === $("cancel")) {
    $("convert").focus();
  }
  $("convert").ariaDisabled = busy;
  $("cancel").hidden = $("progress").hidden = !busy;
}

async function convert() {
  clear();
  const file = $("file").files[0];
  if (file.size > maxFileBytes) {
    throw new Error(`The file has ${size(file.size)}, but this server takes ${size(maxFileBytes)} at most.`);
  }
  const body = new FormData();
  for (const field of [["preview", PREVIEW_SIDE], ["original", true], ...fields()]) {
    body.append(...field);
  }
  setBusy(true);
  progress("Uploading…");
  try {
    const parts = await post(body);
    $("status").textContent = parts ? "Done." : "Cancelled.";
    if (parts) {
      show(parts);
    }
  } finally {
    running = null;
    setBusy(false);
  }
}

function attempt(action) {
  action()
    .catch((error) => {
      $("status").textContent = "";
      $("error").textContent = error.message;
      $("error").scrollIntoView({ block: "nearest" });
    })
    .finally(refresh);
}

function drop(files) {
  for (const file of files) {
    const isProfile = /\.ic[cm]$/i.test(file.name);
    const one = new DataTransfer();
    one.items.add(file);
    $(isProfile ? "profile" : "file").files = one.files;
    if (isProfile) {
      $("press").value = "";
    }
    clear();
  }
  attempt(recognise);
}

$("form").addEventListener("submit", (event) => {
  event.preventDefault();
  if (!running) {
    attempt(convert);
  }
});
$("form").addEventListener("input", () => {
  clear();
  refresh();
});
$("file").addEventListener("change", () => attempt(recognise));
$("token").addEventListener("change", () => attempt(loadPresses));
$("cancel").addEventListener("click", () => running?.abort());
for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    event.preventDefault();
    document.body.classList.toggle("dragging", type === "dragover");
    if (type === "drop") {
      drop(event.dataTransfer.files);
    }
  });
}
attempt(recognise);
attempt(loadPresses);
