"""The argument parsing that `python -m vc` and `python -m vc.gui` share.

The library never imports this package.
"""
