"""From the stored records to the audit of each supplier."""

from collections.abc import Iterator, Sequence
from typing import Any, cast

import pandas as pd

from measurements.evaluation.likeness import like_groups
from measurements.vocabulary.words import fold
from qa.audit.characteristics import FEWEST_DAYS, Sides, summary_of, with_shares
from qa.audit.findings import findings_of
from qa.audit.stock import PART_COLUMNS, RESULT_COLUMNS, Stock
from qa.lots.notes import reuse_question
from qa.lots.plans import first_verdicts
from qa.specification.suppliers import supplier_key
from qa.version import SOFTWARE
from reports.language import Language, in_language
from reports.records.audit import Audit, ClassCount, Comparison, Finding, Supplier, Tally
from reports.records.lot import PARTS_WORST_FIRST
from standards import capability
from standards.phrases import Phrase, listed, quoted


def audit_of(stock: Stock, lang: Language) -> Audit:
    inspections = _inspections(stock)
    results = with_shares(pd.DataFrame(stock.results, columns=RESULT_COLUMNS)).join(inspections, on="part", how="inner")
    results = results.assign(theirs=results["whose"] != "us")
    # Each part counts once: by our own measurement if there is one, and then by its worse verdict.
    parts = inspections.sort_values(["theirs", "rank"], kind="stable").drop_duplicates("identity")
    lots = first_verdicts(stock.lots)
    names = {supplier_key(lot.supplier): lot.supplier for lot in lots}
    names |= zip(parts["key"], parts["supplier"], strict=True)
    names = {key: name or Phrase("No supplier named") for key, name in names.items()}
    suppliers = [
        _supplier(
            names[key],
            parts[parts["key"] == key],
            results[results["key"] == key],
            [lot.verdict.value for lot in lots if supplier_key(lot.supplier) == key],
        )
        for key in sorted(names)
    ]
    groups = list(_reused(stock, inspections))
    questions = [Finding(names[key], "reused", question) for question, _, keys in groups for key in keys]
    dates = sorted(date for date in (*parts["date"], *(lot.date for lot in lots)) if date)
    undated = int((parts["date"] == "").sum())
    audit = Audit(
        format=1,
        lang=lang,
        since=dates[0] if dates else "",
        until=dates[-1] if dates else "",
        findings=(*questions, *(finding for supplier in suppliers for finding in findings_of(supplier))),
        suppliers=tuple(suppliers),
        reused=tuple(dict.fromkeys(serials for _, serials, _ in groups)),
        notes=(
            *stock.notes,
            *_spellings(inspections),
            *[Phrase("Parts with no date, which show no drift: {}.", undated)] * bool(undated),
        ),
        software=SOFTWARE,
    )
    return in_language(audit, lang)


def _key(name: str) -> str:
    """The name without case, accents or extra blanks, so that these make no second serial or lot."""
    return " ".join(fold(name).split())


def _inspections(stock: Stock) -> pd.DataFrame:
    frame = pd.DataFrame(stock.parts, columns=PART_COLUMNS, dtype=object)
    frame = frame.loc[[pair not in stock.replaced for pair in zip(frame["issuer"], frame["number"], strict=True)]]
    frame = frame.assign(key=[supplier_key(name) for name in frame["supplier"]])
    return frame.assign(
        identity=list(_identities(frame)),
        theirs=frame["measured_by"] != "us",
        rank=[PARTS_WORST_FIRST.index(verdict) for verdict in frame["verdict"]],
    )


def _identities(inspections: pd.DataFrame) -> Iterator[int]:
    """Each record's part, as an index: one per supplier and serial, unless stated part number, lot or order differ."""
    seen: dict[tuple[str, str], list[tuple[int, list[str]]]] = {}
    columns = (inspections[name] for name in ("key", "serial", "part_number", "lot", "purchase_order"))
    for index, key, serial, *marks in zip(inspections.index, *columns, strict=True):
        keys = list(map(_key, marks))
        earlier = seen.setdefault((key, _key(serial)), []) if serial else []
        same = (
            first for first, other in earlier if all(a == b or not (a and b) for a, b in zip(keys, other, strict=True))
        )
        identity = next(same, index)
        if identity == index:
            earlier.append((index, keys))
        yield identity


def _supplier(name: str, parts: pd.DataFrame, results: pd.DataFrame, lots: Sequence[str]) -> Supplier:
    # Our own measurement overrules the supplier's only in what we measured.
    counted = results.sort_values(["theirs", "rank"], kind="stable").drop_duplicates(["identity", "id"])
    counted = counted.sort_values(["date", "serial"], kind="stable")
    verdicts = parts["verdict"].mask(parts["identity"].isin(counted["identity"][counted["result"] == "fail"]), "fail")
    summaries = [
        summary_of(str(characteristic), cast(Sides, sides), rows)
        for (characteristic, sides), rows in counted.groupby(["id", "sides"], sort=False)
    ]
    graded = parts[(parts["class"] != "") & parts["has_travel"].astype(bool)].groupby(["class", "best_class"]).size()
    return Supplier(
        name=name,
        parts=_tally(verdicts.tolist()),
        lots=_tally(lots),
        characteristics=tuple(sorted(summaries, key=lambda summary: -summary.failed)),
        classes=tuple(
            ClassCount(ordered, met or None, int(count), short=bool(met) and int(met) > int(ordered))
            for (ordered, met), count in zip(graded.index.tolist(), graded.tolist(), strict=True)
        ),
        comparisons=tuple(_comparisons(results)),
        caveats=tuple(_caveats(parts)),
    )


def _caveats(parts: pd.DataFrame) -> Iterator[str]:
    if undecided := int((~parts["verdict"].isin(["pass", "fail"])).sum()):
        yield Phrase("Parts that neither pass nor fail: {}.", undecided)
    if (days := len(set(parts["date"]) - {""})) < FEWEST_DAYS:
        yield Phrase("Too few days of measurement to test for a drift: {} of {}.", days, FEWEST_DAYS)


def _spellings(inspections: pd.DataFrame) -> Iterator[str]:
    for _, names in inspections.groupby("key")["supplier"]:
        if len(spellings := {_key(name): name for name in names.unique()}) > 1:
            yield Phrase("Taken for one supplier: {}.", listed(map(quoted, spellings.values())))


def _tally(verdicts: Sequence[str]) -> Tally:
    accepted, rejected = verdicts.count("pass"), verdicts.count("fail")
    interval = capability.share_interval(rejected, accepted + rejected) if accepted + rejected else None
    return Tally(accepted, rejected, len(verdicts) - accepted - rejected, interval)


def _comparisons(results: pd.DataFrame) -> Iterator[Comparison]:
    """The supplier's figures beside ours. Lacking an uncertainty, they disagree only if its passes and ours fails."""
    theirs, ours = (
        results[results["whose"] == whose].dropna(subset="value").drop_duplicates(["identity", "id"], keep="last")
        for whose in ("supplier", "us")
    )
    pair: Any
    for pair in theirs.merge(ours, on=["identity", "id", "unit"], suffixes=("", "_ours")).itertuples():
        uncertainties = pair.uncertainty, pair.uncertainty_ours
        is_known = not any(map(pd.isna, uncertainties))
        en = capability.normalised_error(pair.value, pair.value_ours, uncertainties) if is_known else None
        agrees = (pair.result, pair.result_ours) != ("pass", "fail") if en is None else abs(en) <= 1
        yield Comparison(
            serial=pair.serial,
            id=pair.id,
            unit=pair.unit,
            supplier=pair.value,
            ours=pair.value_ours,
            en=en,
            agrees=agrees,
        )


def _reused(stock: Stock, inspections: pd.DataFrame) -> Iterator[tuple[str, tuple[str, ...], list[str]]]:
    """Each group of parts that share a trace: the question on it, their serials, and their suppliers' keys."""
    serials, keys, lots, identities = (inspections[name].to_dict() for name in ("serial", "key", "lot", "identity"))
    for sort, fines in stock.fines.items():
        named = [(part, fine) for part, fine in fines if serials.get(part)]
        for group in like_groups([fine for _, fine in named]):
            parts = [named[member][0] for member in group]
            by_serial = {_key(serials[part]): serials[part] for part in parts}
            shared = shown = sorted(by_serial.values())
            if len(by_serial) == 1:
                # The last lot's file, sent again for the next.
                apart = {_key(lots[part]): part for part in {identities[part]: part for part in parts}.values()}
                shared = [serials[part] for mark, part in apart.items() if mark]
                shown = [Phrase("{} ({})", serials[part], lots[part]) for mark, part in apart.items() if mark]
            if len(shared) > 1:
                yield reuse_question(sort, shown), tuple(shared), sorted({keys[part] for part in parts})
