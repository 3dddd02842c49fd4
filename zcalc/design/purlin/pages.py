def blocks(roof, sides):
    return []
