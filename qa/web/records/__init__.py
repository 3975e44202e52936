"""The pages of what the register keeps: orders, layouts, documents, and the audit."""
