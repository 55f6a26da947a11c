package ring

// Latest is a copy of the last n items. It is never nil, so that JSON has a list there.
func Latest[T any](items []T, n int) []T { return append([]T{}, items[max(0, len(items)-n):]...) }
