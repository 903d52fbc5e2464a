"""Colorado's comparison audits, from the files of its Audit Center."""
