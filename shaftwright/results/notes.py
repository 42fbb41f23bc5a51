"""Something that is allowed, but that a reader of the review must know."""


class Note(str):
    """A note with its parts as fields. It is also the line of text that the review prints."""

    subject: str  # such as "main" or "main.A"; empty if it concerns the whole design
    text: str
    case: str

    def __new__(cls, subject: str, text: str, case: str = "") -> "Note":
        heading = f"{subject} ({case})" if case else subject
        note = super().__new__(cls, f"{heading}: {text}" if heading else text)
        note.subject, note.text, note.case = subject, text, case
        return note

    def __reduce__(self) -> tuple[type, tuple[str, str, str]]:
        return Note, (self.subject, self.text, self.case)
