<?xml version="1.0"?>
<!DOCTYPE score-timewise [<!ENTITY n "Alto">]>
<score-timewise><part-list><score-part id="A"><part-name>&n;</part-name></score-part></part-list>
<measure><part id="A"><note><pitch><step>C</step><octave>1e308</octave></pitch><duration>2</duration></note></part><part id="B"><note><pitch><step>E</step><octave>4</octave></pitch><duration>2</duration></note></part></measure></score-timewise>
