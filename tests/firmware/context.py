"""What every firmware check works with."""

from dataclasses import dataclass
from pathlib import Path

from boards import Build, Failure


@dataclass(frozen=True)
class Context:
    build: Build
    host_build: Path
    shared_data: Path
    scratch: Path


class Skip(Exception):
    pass


def require(condition: object, message: str) -> None:
    if not condition:
        raise Failure(message)
