<score-partwise><part id="P">
<measure number="1"><barline><repeat direction="forward"/></barline><sound tempo="90"/><note><pitch><step>C</step><octave>4</octave></pitch><duration>2</duration><lyric number="1"><syllabic>single</syllabic><text>ka</text></lyric><lyric number="2"><syllabic>single</syllabic><text>ki</text></lyric></note></measure>
<measure number="2"><barline><ending number="1, 2" type="start"/></barline><note><pitch><step>D</step><octave>4</octave></pitch><duration>2</duration></note><barline><ending type="stop"/><repeat direction="backward" times="3"/></barline></measure>
<measure number="3"><barline><ending number="3" type="start"/></barline><barline><ending type="discontinue"/></barline></measure>
</part></score-partwise>
