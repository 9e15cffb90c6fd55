ship (XAXIS) { z=0: z=sqr(abs(z))+pixel+p1, lastsqr<4 }
