def render(p):
    return {}
