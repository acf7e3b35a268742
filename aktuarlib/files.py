"""Writing files so that an interruption never leaves half of one."""

import hashlib
import time
import uuid
from pathlib import Path

_PAUSES = (0.02, 0.05, 0.1, 0.3, 0.5)


def replace(source: Path, target: Path) -> None:
    """Rename ``source`` over ``target``. On Windows, a virus scanner or OneDrive may hold either for a moment."""
    for pause in (*_PAUSES, None):
        try:
            source.replace(target)
            return
        except PermissionError as error:
            if pause is None:
                raise PermissionError(error.errno, error.strerror, str(target)) from error
            time.sleep(pause)


def write_whole(path: Path, content: bytes | str) -> None:
    """Replace ``path`` in one step. Text is written as UTF-8 with the line ends that it has."""
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch = path.with_name(f".{path.name}.{uuid.uuid4().hex[:8]}.part")
    try:
        scratch.write_bytes(content.encode("utf-8") if isinstance(content, str) else content)
        replace(scratch, path)
    finally:
        scratch.unlink(missing_ok=True)


def digest(content: bytes) -> str:
    """The SHA-256 of ``content``."""
    return hashlib.sha256(content).hexdigest()
