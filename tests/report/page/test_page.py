import json
import re
from html.parser import HTMLParser
from importlib import resources

import pytest

from overstow.formats import dumps
from overstow.report import verification_document
from overstow.report.page import render
from overstow.report.page.notation import maths
from overstow.report.page.playground import playground
from overstow.spec import SetCover
from overstow.spec.theorems import LISTED, WHERE_HARD

PICTURE = 'role="img"'


class Page(HTMLParser):
    def __init__(self, document, example=None):
        super().__init__()
        self.tags, self.text, self.html = [], "", render(document, example)
        self.feed(self.html)

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.text += data

    def values(self, *names):
        return [attrs[name] for _, attrs in self.tags for name in names if name in attrs]

    def section(self, id):
        return self.html.partition(f'<section id="{id}"')[2].partition("</section>")[0]


@pytest.fixture(scope="module")
def page(small_run):
    return Page(json.loads(dumps(verification_document(small_run, "overstow verify --seed 5"))))


def test_every_link_leads_to_one_place_on_the_page(page):
    ids = page.values("id")
    assert len(ids) == len(set(ids))
    assert set(page.values("href", "src", "xlink:href")) <= {"data:,", *(f"#{id}" for id in ids)}


def test_the_graph_has_a_node_for_each_step(page, proved):
    assert page.values("data-step") == [step["id"] for step in proved["audit"]["steps"]]


def test_the_page_says_how_to_repeat_the_run(page, proved):
    text = page.text
    assert "overstow verify --seed 5" in text
    assert all(f"{name} {version}" in text for name, version in proved["versions"].items())


def test_it_opens_with_the_verdict_then_the_idea_then_the_flaws(page):
    sections = [attributes["id"] for tag, attributes in page.tags if tag == "section"]
    assert sections[:4] == ["verdict", "example", "flaws", "hard"]


def test_the_verdict_on_theorem_20_shows_what_it_rests_on(page, proved):
    theorem, shown = proved["claims"][0], page.section("verdict")
    assert "Checked by Z3; the running time by a checker of ours." in shown
    assert "Coq" not in shown
    assert all(maths(fact) in shown for fact in theorem["assumes"])
    assert all(maths(time[1:]) in page.section("trust") for time in theorem["running_times"])


def test_the_one_gap_comes_first_and_alone_has_pictures(page):
    flaws = page.section("flaws")
    titles = re.findall(r'<span class="title">(.*?)</span>', flaws)
    assert titles[0].startswith("Proposition 18")
    assert len(titles) == len(set(titles)) == 11
    assert flaws.count(PICTURE) == flaws.partition("</article>")[0].count(PICTURE) == 3
    assert not {"β", "′"} & set(flaws.partition('id="flaw-1"')[2].partition("</dl>")[0])
    assert "o2 has room for 1 container, but leaves port 4 with 2" in flaws
    assert flaws.count("<details") == 7


def test_a_flaw_that_nobody_explained_is_drawn(proved):
    step = next(step for step in proved["audit"]["steps"] if step["id"] == "lemma-10.load")
    del step["class"], step["repair"]
    new = {"kind": "new flaw", "title": "", "brief": False, "repair": "refuted"}
    proved["audit"] |= {"status": "refuted", "errata": [new | {"steps": [step["id"]]}]}
    flaws = Page(proved).section("flaws")
    assert (flaws.count(PICTURE), "no proved repair" in flaws) == (1, True)
    assert "No flaw overturns" not in flaws


def test_the_page_does_not_speak_for_a_repair_that_is_not_proved(proved):
    for erratum in proved["audit"]["errata"]:
        erratum["repair"] = "unknown"
    assert "badge proved" not in Page(proved).section("flaws")


def test_no_notation_is_left_raw(page):
    prose = re.sub(r"<(style|script|code)>.*?</\1>|<.*?>", "", page.html, flags=re.DOTALL)
    assert re.findall(r"\S*[_^]\S*", prose) == []


def test_an_undecided_run_claims_nothing(undecided):
    page = Page(undecided)
    assert page.text.lstrip().startswith("UNDECIDED")
    assert f"0 of {len(LISTED)} claims were proved" in page.text
    assert not {"badge proved", "verdict proved", "headline"} & set(page.values("class"))


def test_a_failed_run_says_so_first_and_keeps_names_as_text(refuted):
    page = Page(refuted)
    assert page.text.lstrip().startswith("FAILED")
    assert "Refuted: lemma-10." in page.text
    assert "</svg><b>" in page.text
    assert [tag for tag, _ in page.tags if tag in ("script", "b")] == ["script"]


def test_a_counterexample_to_two_high_is_shown_in_its_section(circles_fail):
    page = Page(json.loads(dumps(verification_document(circles_fail, ""))))
    assert "Refuted: two-high." in page.text
    assert "The counterexample" in page.section("hard")
    assert "approximation" not in page.text


def test_example_8_has_every_choice_with_its_count():
    counts = {choice.sets: choice.overstows for choice in playground().choices}
    assert counts == {
        (): None,
        **{(1,): 35, (2,): 37, (3,): 35},
        **{(1, 2): 34, (1, 3): 32, (2, 3): 34},
        (1, 2, 3): 33,
    }


def test_a_term_is_explained_where_it_first_appears(page):
    body = re.sub(r"<(style|svg).*?</\1>", "", page.html.partition("</header>")[2], flags=re.DOTALL)
    for term in "MLO", "pre-placed", "free", "mirrored", "legal", "transport", "o2":
        assert body[: re.search(rf"\b{term}\b", body).start()].endswith("<em>"), term
    for symbol, meaning in ("P", "the ports 1 to "), ("L", "Each of its "):
        assert body[: re.search(rf"\b{symbol}\b", body).start()].endswith(meaning)


def test_the_graph_calls_each_flaw_what_the_headline_calls_it(page, proved):
    labels = dict(re.findall(r">([\w.-]+) \(([a-z ]+)\)</text>", page.section("steps")))
    errata = proved["audit"]["errata"]
    assert labels == {step: erratum["kind"] for erratum in errata for step in erratum["steps"]}
    assert list(labels.values()).count("gap") == 1


def test_each_flaw_has_a_repair_and_a_command(page, proved):
    flaws = page.section("flaws").split('id="flaw-')[1:]
    for shown, erratum in zip(flaws, proved["audit"]["errata"], strict=True):
        assert "<dt>The repair</dt>" in shown
        [steps] = re.findall(r"<code>overstow audit (.*?)</code>", shown)
        assert set(erratum["steps"]) <= set(steps.split())


def test_every_fact_that_a_claim_or_a_step_cites_is_listed(page, proved):
    facts = {
        fact for user in proved["claims"] + proved["audit"]["steps"] for fact in user["assumes"]
    }
    assert any(fact.startswith("Set cover is in NP") for fact in facts)
    assert all(maths(fact) in page.section("verdict") + page.section("trust") for fact in facts)


def test_a_sceptic_is_told_what_to_install_and_what_was_read(page):
    for text in "pip install", "ISBN 978-87-7949-172-4", "a conversion of the report to text":
        assert text in page.section("run")


def test_the_pages_own_files_name_no_theorem():
    for file in resources.files("overstow.report.page").iterdir():
        if file.is_file() and file.name != "notation.py":
            assert not any(
                re.search(f"[\"'#]{re.escape(id)}[\"']", file.read_text("utf-8")) for id in LISTED
            )


@pytest.mark.parametrize(
    ("example", "said"),
    [
        (SetCover("ab", ["a", "ab"], names=["<b>", "South"]), "9 lid overstows, within"),
        (SetCover("ab", ["a", "b"], k=1), "10 lid overstows, above"),
        (SetCover("ab", ["a"]), "The given sets leave an element out"),
        (SetCover(range(5), [{i, (i + 1) % 5} for i in range(5)]), "53 lid overstows, within"),
        (SetCover([], [[]]), "0 lid overstows, within"),
    ],
)
@pytest.mark.sweep
def test_a_teachers_example_is_shown_with_a_best_stowage(proved, example, said):
    shown = Page(proved, example).section("example")
    assert said in shown
    assert "Example 8" not in shown
    assert "<b>" not in shown


def test_the_table_of_hard_cases_gives_each_row_the_verdict_of_this_run(proved):
    next(claim for claim in proved["claims"] if claim["id"] == "one-hatch")["status"] = "unknown"
    rows = Page(proved).section("hard").partition("</table>")[0].split("<tr><th scope")[1:]
    verdicts = [re.findall(r'class="badge (\w+)"', row) for row in rows]
    assert verdicts == [
        {"": [], "one-hatch": ["unknown"]}.get(row.id, ["proved"]) for row in WHERE_HARD
    ]


@pytest.mark.slow
def test_a_proof_to_a_bound_never_looks_like_one_for_all_sizes(bounded):
    page = Page(bounded)
    assert page.text.lstrip().startswith("Proved to a bound only")
    assert "verdict proved" not in page.values("class")
    assert "n\xa0≤\xa02" in page.text
    assert all(f"<code>{step['name']}</code>" in page.html for step in bounded["claims"][0]["open"])


@pytest.mark.slow
def test_a_theorem_of_ones_own_has_its_flaws_and_says_nothing_of_the_report(flawed):
    page = Page(flawed)
    assert "the written proof has a flaw" in page.section("verdict")
    assert "overstow audit other-end --theorem proof.py<" in page.section("flaws")
    assert 'source: {"n": 2' in page.text
    assert "report" not in re.sub(r"<(style|script)>.*?</\1>", "", page.html, flags=re.DOTALL)
    assert set(page.values("href")) <= {"data:,", *(f"#{id}" for id in page.values("id"))}


def test_a_bounded_proof_with_bounds_of_its_own_shows_them(proved):
    claims = {claim["id"]: claim["evidence"] for claim in proved["claims"]}
    claims["four-ports"]["bounded"] = claims["lemma-10"]["bounded"] | {"extent": "two numbers"}
    row = Page(proved).html.partition('<tr id="claim-four-ports"')[2].partition("</tr>")[0]
    assert "two numbers" in row
