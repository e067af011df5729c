"""Makes Java's entrants of methods' names and users' own code."""

import copy
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from . import _calls
from ._arguments import several
from ._errors import InputError
from ._jvm import Java, implement, java
from ._links import linked
from ._policies import EvictionRule, Pair, Policy, Prefetcher, Rule


class _Maker(NamedTuple):
    """A Java supplier of objects for runs, and one object that tells what they are."""

    supplier: Java
    sample: Rule


def entrants(methods: object, policies: object, as_numbers: bool) -> list[Java]:
    """Returns the built-in methods and then the users' own, which a dict may give names."""
    found = [built_in(name) for name in several(methods)]
    if isinstance(policies, Mapping):
        return found + [
            own(each, as_numbers).withName(str(name)) for name, each in policies.items()
        ]
    seen: list[str] = []
    for entrant in (own(each, as_numbers) for each in several(policies)):
        seen.append(name := str(entrant.name()))
        found.append(entrant.withName(f"{name}#{seen.count(name)}".removesuffix("#1")))
    return found


def single(method: object, policy: object, as_numbers: bool, copying: bool = True) -> Java:
    """Returns a method or a user's code, and "auto" if there is neither."""
    if policy is None:
        return built_in("auto" if method is None else method)
    if method is not None:
        raise InputError("method and policy are both given; leave one out, or use compare")
    return own(policy, as_numbers, copying)


def built_in(name: object) -> Java:
    """Returns one of Stallion's methods."""
    if not isinstance(name, str):
        raise InputError(f"method is {name!r}; give a method's name, and your own code as policy")
    return java("compare.Entrant").method(name.strip())


def own(given: Any, as_numbers: bool, copying: bool = True) -> Java:
    """Returns a user's code. An object that is given is copied for each run, unless told not to."""
    entrant = java("compare.Entrant")

    def half(part: Any, kind: type) -> Any:
        return part if isinstance(part, str) else _maker(part, (kind,), as_numbers, copying)

    if isinstance(given, Pair):
        parts = [half(given.eviction, EvictionRule), half(given.prefetcher, Prefetcher)]
    else:
        parts = [_maker(given, (Policy, EvictionRule, Prefetcher), as_numbers, copying)]
    match parts:
        case [_Maker(supplier, Policy())]:
            made = entrant.policy(supplier)
        case [_Maker(supplier, EvictionRule())]:
            made = entrant.replacement(supplier)
        case [_Maker(supplier, Prefetcher())]:
            made = entrant.prefetcher("lru", supplier)
        case [str(rule), str(prefetcher)]:
            made = entrant.method(f"{rule}+{prefetcher}")
        case [str(rule), _Maker(supplier)]:
            made = entrant.prefetcher(rule, supplier)
        case [_Maker(supplier), str(prefetcher)]:
            made = entrant.replacement(supplier, prefetcher)
        case _:
            made = entrant.pair(parts[0].supplier, parts[1].supplier)
    versions = [part.sample.version for part in parts if isinstance(part, _Maker)]
    return made.withVersion(repr(versions)) if versions and None not in versions else made


def _maker(given: Any, kinds: tuple[type, ...], as_numbers: bool, copying: bool) -> _Maker:
    make: Callable[[], Any] = given
    sample = given
    if isinstance(given, kinds):
        make = lambda: copy.deepcopy(given) if copying else given  # noqa: E731
    elif callable(given):
        sample = given()
    if not isinstance(sample, kinds):
        wanted = " or ".join(f"stallion.{kind.__name__}" for kind in kinds)
        hint = ", and give a built-in one as method" if isinstance(given, str) else ""
        raise InputError(f"policy is {given!r}; extend {wanted}{hint}")
    call = _calls.current()
    supply = call.guarded(lambda: linked(make(), call, as_numbers))
    return _Maker(implement("Supplier", "get", supply), sample)  # type: ignore[arg-type]
