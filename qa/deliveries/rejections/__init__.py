"""The steps of a nonconformance that need a delivery or a new judgement: telling the supplier, and inspecting again."""
