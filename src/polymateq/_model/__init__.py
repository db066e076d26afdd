"""The records that the reader hands to the engine, so that neither needs the other."""
