"""An independent solver of docs/model.md, for the case files of docs/case-files.md.

It uses spectral elements, and three-stage Radau IIA with step doubling. It is slow, and must share no code with the
library, whose judge it is. It does not check its input, and ignores keys that it does not know.
"""
