"""A first look through stored records, for what must be known before any is written."""

from semparse.query.corpus import Skim

_CLAUSES = (b'"EVENT"', b'"LINK"')


class Survey:
    """A sieve that lets no record through, and notes what they hold."""

    def __init__(self) -> None:
        self.records = 0
        self.kept: list[str] = []  # the keys of `meta`
        self.held: set[str] = set()  # "frames", and the values of `include` that some record has
        self.lacks_factuality = False  # some clause does
        self._keys: tuple[str, ...] = ()

    def __call__(self, record: Skim) -> bool:
        self.records += 1
        if record.meta and (keys := tuple(record.meta)) != self._keys:
            self._keys = keys
            self._merge(keys)
        parts = {
            "frames": record.frames,
            "tree": record.tree,
            "lf": record.lf,
            "entities": record.mentions or record.quotes,
        }
        self.held.update([name for name, part in parts.items() if part])
        if not self.lacks_factuality and b'"factuality"' not in (meaning := bytes(record.meaning)):
            self.lacks_factuality = any(clause in meaning for clause in _CLAUSES)
        return False

    def _merge(self, keys: tuple[str, ...]) -> None:
        """A record may lack a field, so a new one goes before the next that is known."""
        at = len(self.kept)
        for key in reversed(keys):
            if key in self.kept:
                at = self.kept.index(key)
            else:
                self.kept.insert(at, key)
