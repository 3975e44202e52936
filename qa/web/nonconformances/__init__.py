"""The pages of nonconformances, and what other pages show of them."""
