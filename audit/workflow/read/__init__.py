"""What people saw on paper. Start at `_recording`, through which every reading passes.

`_desk` saves one card at a time, and `_status` says where the audit then stands.
"""
