"""The pages of the day's work: from receiving a delivery to issuing its documents."""
