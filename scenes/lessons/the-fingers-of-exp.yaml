# A lesson: the fingers of exp z. It shows where they come from, why they recede as the bailout grows, and the
# fixed points that appear between them.
x-plane: &plane {look: jewel, span: 9, exposure: -0.2}
x-words: &words {type: caption, font: Inter Medium, position: bottom, fade: 0.4, size: 1.1}
x-formula: &formula {type: math, box: true}
shots:
  - fade_in: 1
    scene:
      fractal: exp
      color: {look: jewel, span: 9, exposure: -0.3}
      keyframes:
        - {time: 0, center: 2+0i, radius: 1.2, rotation: -90, tilt: 55, bailout: 1e3}
        - {time: 8, center: 2.4+0i, rotation: -75, bailout: 1e9, ease: linear}
      overlays:
        - {type: title, text: The Fingers of exp z, subtitle: A picture of escape that will not hold still, start: 0.6, end: 7}

  - dissolve: 1
    scene:
      fractal: {type: exp, bailout: 100}
      color: *plane
      video: {duration: 16}
      keyframes:
        - {time: 0, center: 1.2+0i, radius: 2.6}
        - {time: 2, overlays: {path: {steps: 0}}}
        - {time: 8, overlays: {path: {steps: 4, from: -0.6+0.1i}}}
        - {time: 15, center: 1.4+0i, radius: 2.4, overlays: {path: {steps: 9, from: -0.6+0.75i}}}
      overlays:
        - {type: axes, opacity: 0.6}
        - {type: orbit, name: path, from: -0.6+0.1i, steps: 0, size: 2.4, start: 1, fade: 0.4}
        - {<<: *formula, text: 'z_{n+1} = e^{z_n}', start: 1, end: 8}
        - {<<: *words, text: "Take a point, and apply exp again and again.", start: 1, end: 8}
        - {<<: *formula, text: '|z_n| > B = {bailout}', start: 8, end: 15.4}
        - {<<: *words, text: "Its colour counts the steps until it passes a bound B, the bailout.", start: 8, end: 15.4}

  - dissolve: 1
    scene:
      fractal: exp
      color: *plane
      video: {duration: 33}
      keyframes:
        - {time: 0, center: 1.6+0i, radius: 2.2, bailout: 100}
        - {time: 2, overlays: {finger: {drawn: 0}}}
        - {time: 7, overlays: {finger: {drawn: 1}}}
        # The tip is at ln ln B, and an even sweep moves that at an even speed.
        - {time: 16, center: 1.6+0i, radius: 2.2, bailout: 100, overlays: {tip: {to: 1.5272}}}
        - {time: 31, bailout: 1e40, ease: linear, overlays: {tip: {to: 4.5229}}}
        - {time: 33, center: 2.6+0i, radius: 2.2}
      overlays:
        - {type: curve, name: finger, at: "log(log(bailout) * (1 + i*sinh(10*t - 5)))", drawn: 0, size: 1.6}
        - {<<: *formula, text: '|z_2| &> B \\ e^{x} \cos y &> \ln B', start: 1, end: 9}
        - {<<: *words, text: "The points x + iy that pass it in two steps fill one finger.", start: 1, end: 9}
        - {type: arrow, name: tip, to: 1.5272, size: 1.4, start: 9, fade: 0.4}
        - {<<: *formula, text: 'x &= \ln \ln B \\ B &= {bailout}', start: 9, end: 32.4}
        - {<<: *words, text: "Its tip lies at ln ln B. A step takes each smaller finger onto a larger one.", start: 9, end: 16}
        - {<<: *words, text: "Raise the bound, and all the fingers recede.", start: 16, end: 24}
        - {<<: *words, text: "Slowly: to move this tip one unit, B needs almost three times the digits.", start: 24, end: 32.4}

  - dissolve: 1
    scene:
      fractal: exp
      color: *plane
      keyframes:
        - {time: 0, center: 1.5+0i, radius: 3, bailout: 1e3}
        - {time: 3, overlays: {still: {fixed_points: 0}}}
        - {time: 5, overlays: {still: {fixed_points: 2}}}
        - {time: 8, center: 1.5+0i, radius: 3.4, overlays: {still: {fixed_points: 2}}}
        - {time: 12, overlays: {still: {fixed_points: 4}}}
        - {time: 16, center: 1.5+0i, radius: 10.5, bailout: 1e30}
      overlays:
        - {type: points, name: still, fixed_points: 0, size: 2}
        - {<<: *formula, text: 'e^z = z', size: 1.2, start: 3, end: 15.4}
        - {<<: *words, text: "Some points never escape: exp leaves them where they are.", start: 1, end: 8.5}
        - {<<: *words, text: "Such fixed points appear about every 2π, between the receding fingers.", start: 8.5, end: 15.4}

  - dissolve: 1
    fade_out: 2
    scene:
      fractal: {type: exp, bailout: 1e10}
      color: {look: jewel, span: 9}
      video: {duration: 24}
      keyframes:
        - {time: 0, center: 0.3181315052047641+1.3372357014306895i, radius: 1.4, tilt: 0}
        - {time: 2, overlays: {path: {steps: 0}}}
        - {time: 9, radius: 0.5, overlays: {path: {steps: 11}}}
        - {time: 14, tilt: 0}
        - {time: 24, radius: 0.002, tilt: 52, ease: linear}
      overlays:
        - {type: orbit, name: path, from: 0.338+1.337i, steps: 0, smooth: true, size: 2.4, start: 1, end: 13, fade: 0.6}
        - {<<: *formula, text: 'z &= 0.318 + 1.337i \\ |(e^z)''| &= |z| = 1.37', start: 1, end: 13}
        - {<<: *words, text: "Each repels: a step turns its neighbours, and pushes them 1.37 times as far.", start: 1, end: 9}
        - {<<: *words, text: "So the fingers wind round it in a spiral that never ends.", start: 9, end: 16}
        - {type: title, text: exp z, start: 18, end: 23.5}
