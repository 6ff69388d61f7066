<score-partwise><part id="P">
<measure number="1"><note><pitch><step>C</step><octave>4</octave></pitch><duration>2</duration></note><sound fine="yes"/></measure>
<measure number="2"><sound dacapo="yes"/></measure>
</part></score-partwise>
