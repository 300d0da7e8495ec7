from hypothesis import HealthCheck, settings

settings.register_profile(
    "certalg",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=30,
    suppress_health_check=HealthCheck,
)
settings.load_profile("certalg")
