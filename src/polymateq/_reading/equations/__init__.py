"""From trees to an equation of a known kind, whose matrices have known shapes."""
