import pytest
from pytest import approx

import kfield


def test_the_real_inversed_form_gives_its_authors_result(field_data):
    (hole,) = kfield.analyse(field_data / "inversed-hole-form.xlsx").holes.values()
    assert (hole.textbook.k.value, hole.textbook.k.se) == approx((0.149635, 0.00449152), rel=1e-4)
    assert hole.k.lower < 0.149635 < hole.k.upper


def test_the_blank_form_says_that_the_readings_are_missing(field_data):
    with pytest.raises(kfield.InputError, match=r"readings are missing|no readings"):
        kfield.analyse(field_data / "inversed-hole-blank.xlsx")


def test_the_real_survey(field_data):
    study = kfield.analyse(field_data / "k-survey.xlsx")
    survey = study.surveys["all"]
    mean = survey.geometric_mean
    assert survey.n == 82
    assert (mean.lower, mean.value, mean.upper) == approx((0.3832, 0.4532, 0.5360), rel=2e-4)
    others = (survey.arithmetic_mean, survey.median, survey.sd_ln)
    assert others == approx((0.6729, 0.4986, 0.9135), rel=2e-4)
    assert survey.log_normal_p == approx(0.00008, rel=0.1)
    by_soil = {name: study.surveys[name].geometric_mean.value for name in ("b", "c", "cl", "lb")}
    assert by_soil == approx({"b": 0.4776, "c": 0.5360, "cl": 0.3993, "lb": 0.4059}, rel=2e-4)
    assert "survey-shared-coordinates" in {note.code for note in study.notes}
