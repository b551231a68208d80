"""Checking one model: find, measure, gather, calculate."""

import gc
from collections import defaultdict
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from ifcstatics.files.opening import OpenedModel
from ifcstatics.finding.found import Found
from ifcstatics.finding.hints import ANY_NAME
from ifcstatics.finding.search import EXCLUDED, Search, add_surroundings
from ifcstatics.gathering import Gatherer
from ifcstatics.inputs.selectors import select_ids, selectors_for
from ifcstatics.judging import Judge
from ifcstatics.kinds import EXTRACTORS, KINDS
from ifcstatics.model.scene import Scene
from ifcstatics.model_notes import idle_inputs, results_on_types
from ifcstatics.options import Options
from ifcstatics.progress import Progress, counted
from ifcstatics.report import Finding, ModelReport, Structure, severity
from ifcstatics.writeback.stored import read_basis
from ifcstatics_checks.calculation import Calculation
from ifcstatics_geometry.measurement import NotMeasurable


@dataclass
class _Case:
    calculation: Calculation
    input_hash: str
    type_name: str
    found: list[Found]


def check_model(model: OpenedModel, path: str, options: Options, progress: Progress) -> ModelReport:
    with _without_collector():
        scene = Scene(model)
        gatherer = Gatherer(scene, options.rules)
        scope = None
        if options.select is not None:
            chosen = select_ids(scene.file, options.select)
            scope = scene.relations.with_parts(scene.relations.with_occurrences(chosen))
        found, notes = _find(scene, gatherer, scope, progress)
        cases = _calculate(scene, gatherer, found, Judge(options.strict), progress)
        findings = _findings(scene, cases, options.locate)
    if scope is not None and not scope:
        notes.append(f"The selection matches nothing in this model ({options.select}).")
    elif scope is None:
        notes += gatherer.idle_rules() + idle_inputs(scene, gatherer, found)
    projects = scene.file.by_type("IfcProject")
    return ModelReport(
        path,
        tuple(findings),
        notes=(*model.notes, *notes, *results_on_types(scene)),
        schema=model.schema,
        project_id=(projects[0].GlobalId or "") if projects else "",
        _basis=read_basis(scene.file, model.digest, scope),
    )


@contextmanager
def _without_collector() -> Iterator[None]:
    """On a railway line the cycle collector would rescan a million live objects again and again."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


def _find(
    scene: Scene, gatherer: Gatherer, scope: set[int] | None, progress: Progress
) -> tuple[list[Found], list[str]]:
    """The whole model is searched even for a selection, as neighbours outside it give the arrangement."""
    given = gatherer.given_kinds(scope or ())
    search = Search(scene, given)
    found = search.run(progress)
    if scope is None and any(rule.select is None and "Kind" in rule.values for rule in gatherer.rules):
        given = gatherer.given_kinds([element for each in found for element in each.elements])
        if not found:  # Then the rule can only mean: whatever has this shape.
            wide = gatherer.given_kinds([each.id() for each in scene.file.by_type("IfcElement")])
            given = {
                e: hint._replace(word=ANY_NAME) for e, hint in wide.items() if hint.kind in EXTRACTORS
            } | given
        search = Search(scene, given)
        found = search.run(progress)
    progress("Looking at the surroundings", 0, 1)
    add_surroundings(found, scene, lambda element: element in given and given[element].kind == EXCLUDED)
    leads = [each.elements[0] for each in found]
    for kind in KINDS.values():
        if kind.extractor is None:
            carriers = gatherer.carriers(kind.triggers, leads if scope is None else scope)
            carriers.update(element for element, hint in given.items() if hint.kind == kind.name)
            elements = sorted(each for each in carriers if scene.native.by_id(each).is_a("IfcElement"))
            found += [
                Found(kind.name, (element,), f"carries the inputs of a {kind.name}") for element in elements
            ]
    if scope is not None:
        found = [each for each in found if not scope.isdisjoint(each.elements + each.attached)]
    notes = [f"{count} element(s) {why}." for why, count in search.passed_over.most_common(10)]
    return found, notes


def _calculate(
    scene: Scene, gatherer: Gatherer, found: list[Found], judge: Judge, progress: Progress
) -> list[_Case]:
    alike: dict[Hashable, list[Found]] = defaultdict(list)
    type_of = scene.relations.type_of
    for each in found:
        alike[type_of.get(each.elements[0]), gatherer.signature(each)].append(each)
    cases: dict[Hashable, _Case] = {}
    for group in counted(list(alike.values()), "Calculating", progress):
        calculation, input_hash = judge.judge(group[0], gatherer.gather(group[0]))
        its_type = type_of.get(group[0].elements[0])
        type_name = scene.element(its_type).name if its_type else ""
        case = cases.setdefault((id(calculation), type_name), _Case(calculation, input_hash, type_name, []))
        case.found += group
    return list(cases.values())


def _findings(scene: Scene, cases: list[_Case], locate: bool) -> list[Finding]:
    findings = [_finding(scene, case, locate) for case in cases]
    groups = [
        ([each.elements[0] for each in finding.structures], case.type_name)
        for finding, case in zip(findings, cases, strict=True)
    ]
    queries = selectors_for(scene.file, groups)
    return sorted(
        (replace(f, selector=query) for f, query in zip(findings, queries, strict=True)), key=severity
    )


def _finding(scene: Scene, case: _Case, locate: bool) -> Finding:
    def structure(found: Found) -> Structure:
        elements = tuple(map(scene.element, found.elements + found.attached))
        if not locate:
            return Structure(elements)
        local = None
        try:
            if found.posed and found.measurement:
                local = scene.to_element(found.posed) @ found.measurement.frame
            placement = scene.placement(found.elements[0])
        except NotMeasurable:
            return Structure(elements, local)
        return Structure(elements, local, placement if local is None else placement @ local)

    structures = tuple(map(structure, sorted(case.found, key=lambda found: found.elements[0])))
    lead = structures[0].elements[0]
    return Finding(
        case.calculation,
        structures,
        label=case.type_name or lead.name or lead.ifc_class,
        found_by=tuple(dict.fromkeys(found.reason for found in case.found)),
        measurement=case.found[0].measurement,
        input_hash=case.input_hash,
    )
