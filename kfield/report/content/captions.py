"""How to read each figure, for someone who has not met it before."""

HOW_TO_READ = {
    "pattern": "A level line means flow below the drains; a line or curve from the origin, flow "
    "above them; a rising line above the origin, both.",
    "pattern_squared": "If K rises evenly with height, the readings follow a straight line here.",
    "log": "The marked readings are those that were fitted.",
    "residuals": "An even scatter about 1 supports the pattern; a slope or a bend does not.",
    "entrance_head": "The head lost at the drain. A steeper line means a drain that resists more.",
    "k_over_time": "Steps or a trend mean that the soil or the drains have changed.",
    "hole_readings": "The faster the water moves, the steeper the line and the higher K.",
    "log_probability": "If K is log-normal, the holes follow a straight line.",
    "plots_compared": "Plots whose bars lie clear of each other differ in K.",
    "k_by_group": "Groups whose bars lie clear of each other differ in K.",
    "k_map": "Patches of alike K suggest soils that should be designed apart.",
    "holes_against_drains": "A hole tests the soil close around it; the drains test a whole plot.",
    "spacing_against_rate": "What another criterion would give, for the same soil and head.",
    "cross_section": "The soil and the water table that the design assumes.",
}
