<score-partwise><part id="P">
<measure number="1"><direction><direction-type><segno/></direction-type></direction><note><pitch><step>C</step><octave>4</octave></pitch><duration>2</duration></note></measure>
<measure number="2"><sound tocoda="c"/></measure>
<measure number="3"><direction><direction-type><words>D.S.</words></direction-type></direction></measure>
<measure number="4"><sound coda="c"/><direction><direction-type><words>Fine</words></direction-type></direction></measure>
<measure number="5"><sound dacapo="yes"/></measure>
</part></score-partwise>
