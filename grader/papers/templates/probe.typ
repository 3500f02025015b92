// Tries one picture or one character, so that a fault in it spoils no paper.
#set text(font: json(bytes(sys.inputs.fonts)))
#if "image" in sys.inputs {
  image(bytes(json(bytes(sys.inputs.image))), width: 5cm, height: 5cm)
} else {
  sys.inputs.text
}
