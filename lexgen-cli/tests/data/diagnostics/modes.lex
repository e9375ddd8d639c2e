A = "a" push B
mode B extends C { }
mode C extends D { }
mode D extends B { }
mode E extends E { }
mode F extends Mian { }
mode G extends Main, B { }
mode H extends { }
mode I { include Main }
mode J {
  extends Main
  otherwise
  Text = otherwise until "x"
  Here = "<<" defer Bdy
  Line = "\n" push_deferred pop
}
