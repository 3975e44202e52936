"""Who works with the register: their roles, their passwords and their sign-ins."""
