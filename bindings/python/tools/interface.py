"""Prints what the installed package offers, for tests/compatibility.

A change that could break a caller removes a line, and an addition only adds lines.
"""
import dataclasses
import inspect
import typing
from collections.abc import Callable, Iterator

import trellismap


def words_of(annotation: object) -> Iterator[str]:
    if isinstance(annotation, str):
        yield annotation
    for part in typing.get_args(annotation):
        yield from words_of(part)


def describe_function(name: str, function: Callable[..., object]) -> Iterator[str]:
    arguments = inspect.signature(function).parameters.values()
    required = [argument.name for argument in arguments if argument.default is argument.empty
                and argument.kind not in (argument.VAR_POSITIONAL, argument.VAR_KEYWORD)]
    yield f"{name} requires {' '.join(required)}"
    for position, argument in enumerate(arguments, 1):
        if argument.kind is argument.VAR_KEYWORD:
            yield f"{name} takes any keyword"
        if argument.kind in (argument.POSITIONAL_ONLY, argument.POSITIONAL_OR_KEYWORD):
            yield f"{name} argument {position} is {argument.name}"
        if argument.kind in (argument.KEYWORD_ONLY, argument.POSITIONAL_OR_KEYWORD):
            yield f"{name} takes {argument.name}"
        for word in words_of(argument.annotation):
            yield f"{name} takes {argument.name} = {word}"


def describe_class(name: str, kind: type) -> Iterator[str]:
    for base in kind.__bases__:
        yield f"{name} is a subclass of {base.__name__}"
    fields = dataclasses.fields(kind) if dataclasses.is_dataclass(kind) else ()
    properties = [key for key, value in vars(kind).items() if isinstance(value, property)]
    for attribute in [field.name for field in fields] + properties:
        if not attribute.startswith("_"):
            yield f"{name} has {attribute}"


def main() -> None:
    for name in trellismap.__all__:
        value = getattr(trellismap, name)
        if isinstance(value, type):
            print(*describe_class(name, value), sep="\n")
        elif inspect.ismodule(value):
            for member in value.__all__:
                print(*describe_function(f"{name}.{member}", getattr(value, member)), sep="\n")
        else:
            print(*describe_function(name, value), sep="\n")


if __name__ == "__main__":
    main()
