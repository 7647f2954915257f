// Hides the subjects that the search words or the chosen status rule out.
const filter = document.getElementById("filter");
if (filter) {
  const [search, status, shown] = ["search", "status", "shown"].map(name => filter.querySelector("#" + name));
  const parts = [...document.querySelectorAll("[data-subject]")];
  const subjects = parts.filter(part => part.dataset.status).map(article => ({
    article,
    words: (article.querySelector("h3").textContent + " " + article.querySelector(".answer").textContent).toLowerCase(),
  }));
  const update = () => {
    const wanted = search.value.toLowerCase().split(/\s+/);
    const kept = new Set(subjects
      .filter(({ article, words }) => [article.dataset.status, ""].includes(status.value) && wanted.every(word => words.includes(word)))
      .map(({ article }) => article.dataset.subject));
    parts.forEach(part => part.hidden = !kept.has(part.dataset.subject));
    document.querySelectorAll(".family").forEach(family => family.hidden = kept.size < subjects.length);
    shown.value = kept.size + " of " + subjects.length + " subjects";
  };
  filter.addEventListener("input", update);
  filter.addEventListener("change", update);
  // A link to a subject must work even if that subject is hidden.
  document.addEventListener("click", event => {
    const link = event.target.closest('a[href^="#"]');
    if (link && document.getElementById(decodeURIComponent(link.hash.slice(1)))?.hidden) {
      search.value = status.value = "";
      update();
    }
  });
  filter.hidden = false;
  update();
}
