// Every document starts here. All that a question, an exam or a roster says arrives as JSON, and
// is only ever shown: no template evaluates text, or takes a path from it.
#import "page.typ": pages
#import "paper.typ": paper
#import "solution.typ": solutions
#import "key.typ": marking-key

#let data = json(bytes(sys.inputs.data))
#show: pages.with(data)
#(paper: paper, solutions: solutions, key: marking-key).at(data.kind)(data)
