"""The code that the command lines share: options, printing, progress, recording and the MiniZinc protocol.

The library never imports this package. Read the module `options` first.
"""
