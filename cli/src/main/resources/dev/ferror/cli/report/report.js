const form = document.getElementById("filters");

function applyFilters() {
  const findings = [...document.querySelectorAll("article")];
  const filters = [...form.querySelectorAll("select")].filter((select) => select.value);
  for (const finding of findings) {
    finding.hidden = filters.some((select) => finding.dataset[select.name] !== select.value);
  }
  const shown = findings.filter((finding) => !finding.hidden).length;
  document.getElementById("count").value = `${shown} of ${findings.length}`;
  document.getElementById("none").hidden = shown > 0;
}

if (form) {
  form.hidden = false;
  form.addEventListener("change", applyFilters);
  // A browser restores the filters on "back" only after this script has run.
  addEventListener("pageshow", applyFilters);
}
for (const link of document.querySelectorAll("article a")) {
  link.addEventListener("click", () => (document.getElementById(link.hash.slice(1)).open = true));
}
