"""The examiner that a theorem's statement gives."""

import json
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Any, ClassVar

from hypothesis.strategies import DrawFn

from ...formats.json_text import json_start, parse_json
from ...formats.reading import read_source
from ...formats.results import present
from ...formats.source import Source
from ...formats.writing import Document
from ...proofs.all_sizes import concrete, mlo
from ...proofs.all_sizes.catalogue import authors_code, load_theorem
from ...proofs.all_sizes.concrete import Concrete, concretely
from ...proofs.all_sizes.set_cover.problem import SET_COVER
from ...proofs.all_sizes.theorem import Theorem
from ...proofs.logic.evaluation import Model
from ...proofs.logic.grounding import GaveUp
from ...proofs.logic.kernel.definitions import Record
from ...proofs.logic.records import Json, bound_to, parse_record, written
from ...solvers.oracles import Undecided
from ...spec import Instance, SetCover, SpecError
from ...spec.verdicts import Scope
from ..reductions import NEEDS_K
from ..running.examiner import MAPS, Amount, Counted, Examiner, Questions, Refuted, Side, Sizes
from .instances import draw_instance, shape_of, simpler, sizes_within

SIZE = 4
_MOST_LISTED = 5000
"""Records, valid or not, up to which an exhaustive run goes by default."""


class RecordExaminer(Examiner[Json]):
    small_by: ClassVar[Scope] = "bounded"
    per_part = 100
    amounts: ClassVar[Mapping[str, Amount]] = {
        "full": Amount(20, 4, 2),
        "quick": Amount(4, 3, 0),
        "variants": Amount(200, 4, 4),
    }

    @cached_property
    def _whole(self) -> Theorem:
        return load_theorem(self.theorem)

    @cached_property
    def stated(self) -> Theorem:
        with authors_code(self.theorem):
            return self._whole if self.variant is None else self._whole.variant(self.variant)

    @cached_property
    def questions(self) -> Questions:
        name, source = self._whole.id, self._whole.source
        kind = f"valid instances of {source.name}, and only what the reduction makes of them"
        return Questions(name, (name, "image", *MAPS), source.instance.size_names, kind)

    @property
    def variants(self) -> list[str]:
        return [variant.name for variant in self._whole.variants]

    @property
    def _source(self) -> Concrete:
        return concretely(self.stated.source, self.engine)

    @property
    def _target(self) -> Concrete:
        return concretely(self.stated.target, self.engine)

    @property
    def source(self) -> Side:
        return _side("the source", self._source)

    @property
    def target(self) -> Side:
        return _side("its image", self._target)

    def image(self, problem: Json) -> Json:
        theorem, target = self.stated, self._target
        image = self._made(theorem.image, problem, {})
        if fault := target.fault(image):
            reason = f"the image is no instance of {theorem.target.name}: {fault}"
        elif not all(target.holds(each, image) for each in theorem.restricted):
            reason = "the image breaks the restriction"
        else:
            return image
        raise self.failure("image", reason, problem, image, None, None)

    def carried(self, name: str, problem: Json, certificate: Json) -> Json:
        theorem = self.stated
        if name == "forward":
            known = bound_to(theorem.source.K, certificate)
            return self._made(theorem.forwarded, problem, known, theorem.image)
        known = bound_to(theorem.target.K, certificate)
        return self._made(theorem.recovered, problem, known, theorem.A)

    def _made(self, record: Record, problem: Json, known: Any, owner: Record | None = None) -> Json:
        """The value of one of the theorem's maps."""
        try:
            return written(record, Model(bound_to(self.stated.A, problem) | known), owner)
        except GaveUp as error:
            raise Undecided(str(error)) from None

    def failure(self, name: str, reason: str, problem: Json, image: Any, K: Any, J: Any) -> Refuted:
        records = {"source": problem, "image": image, "certificate": K, "image_certificate": J}
        found = concrete.counterexample(self.stated, reason, **records)
        return Refuted(name, found, name not in MAPS)

    def default_bound(self, exhaustive: bool) -> int:
        def is_few(size: int) -> bool:
            bounds = (size,) * len(self.questions.axes)
            shape = shape_of(self.stated.source, bounds)
            return shape.how_many(len(_numbers(bounds))) <= _MOST_LISTED

        return max(filter(is_few, range(2, SIZE + 1)), default=1) if exhaustive else SIZE

    def in_words(self, bounds: Sizes, exhaustive: bool) -> str:
        words = [f"{axis} ≤ {most}" for axis, most in zip(self.questions.axes, bounds, strict=True)]
        shape = shape_of(self.stated.source, bounds)
        if exhaustive and not all(map(shape.is_truth, shape.lengths)):
            words.append(f"numbers from 0 to {_numbers(bounds)[-1]}")
        return "all with " * exhaustive + (", ".join(words) or "no size")

    def drawn(self, bounds: Sizes, answer: bool, draw: DrawFn) -> Json:
        return draw_instance(self.stated.source, bounds, answer, draw)

    def candidates(self, bounds: Sizes) -> Iterator[Json]:
        for sizes in sizes_within(bounds):
            yield from shape_of(self.stated.source, sizes).every(_numbers(bounds))

    def cases(self, candidate: Json) -> list[Json]:
        return [] if self._source.fault(candidate) else [candidate]

    def entry(self, problem: Json) -> Counted:
        return Counted(json.dumps(problem), tuple(problem[axis] for axis in self.questions.axes))

    def smaller(self, problem: Json) -> Iterator[Json]:
        return (A for A in simpler(self.stated.source, problem) if not self._source.fault(A))

    def read(self, source: Source, format: str | None, k: int | None = None) -> Json:
        """A set cover or a vessel may be in any of its usual layouts too."""
        kind = self.stated.source.instance
        if k is not None and kind is not SET_COVER.instance:
            raise source.error("", "-k is for set covers")
        usual: Any = {SET_COVER.instance: "set_cover", mlo.Vessel: "instance"}.get(kind)
        document = None if usual and json_start(source) is None else parse_json(source)
        keys = document.value if document and isinstance(document.value, dict) else {}
        if document and "source" in keys and "reason" in keys:  # a saved counterexample
            record = parse_record(document["source"], kind)
        elif document and not (usual and keys.keys().isdisjoint(kind.extents)):
            record = parse_record(document, kind)
        else:
            record = self.accepted(read_source(source, format, usual).problem, source, k)
        record |= present(k=k)
        if fault := self._source.fault(record):
            raise source.error("", f"this is no instance of {self.stated.source.name}: {fault}")
        return record

    def accepted(self, problem: Any, source: Source, k: int | None) -> Json:
        if not isinstance(problem, SetCover | Instance):
            raise source.error("", f"this is no instance of {self.stated.source.name}")
        try:
            if isinstance(problem, SetCover):
                problem = problem if k is None else problem.with_k(k)
                if problem.k is None:
                    raise source.error("", f"this reduction {NEEDS_K}")
            return concrete.as_record(problem)
        except (SpecError, GaveUp) as error:
            raise source.error("", str(error)) from None

    def shown_image(self, problem: Json) -> Instance | Document:
        image = self.image(problem)
        return concrete.as_instance(image) if self.stated.target.instance is mlo.Vessel else image


def _side(name: str, problem: Concrete) -> Side:
    def fault(instance: Json, made: Json) -> str | None:
        return None if problem.solves(instance, made) else f"makes what does not solve {name}"

    return Side(name, problem.certificate, problem.confirms_no, fault)


def _numbers(bounds: Sizes) -> range:
    return range(max([2, *bounds]) + 1)
