; Adds up a table
start:  MOV  r0, #0
        mov  r1,#0xFF      ; the mask
        mov  r2, #10

again:
        add  r0, [r2 -4]
        add  r2, #-1
        jnz  r2, again
        push r0,r1 , r2
        mov  [r7], r0
done:   halt
