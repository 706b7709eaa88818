"""Takes the options that a message offers, as a shell would."""

import re
import shlex


def remedy(message, option):
    """The first use of `option` in the message, with its value, as arguments."""
    found = re.search(re.escape(option) + r' ("(?:\\.|[^"\\])*"|\S+)', message)
    assert found, message
    value = found[1] if found[1].startswith('"') else found[1].rstrip(".,;")
    return [option, *shlex.split(value)]
