package netns

// MaxNetworks is how many networks there can be at once.
const MaxNetworks = 128
