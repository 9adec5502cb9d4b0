"""Who a name, a description or a pronoun of the third person means."""
