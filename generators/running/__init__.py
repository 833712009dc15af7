"""The one way to test a reduction: an examiner says what must hold, and a run brings the cases."""
