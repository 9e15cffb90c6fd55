# A lesson: where the tower c^c^c^… converges, and why. It follows i^i^i^… to its limit, draws the edge of the
# region of convergence, and ends with the cycle of seven at 2.5+4i.
x-plane: &plane {look: jewel, exposure: -0.4}
x-words: &words {type: caption, font: Inter Medium, position: bottom, fade: 0.4, size: 1.1}
shots:
  - fade_in: 1
    scene:
      fractal: tetration
      color: {look: marble, exposure: -0.5}
      keyframes:
        - {time: 0, center: -1.71202583+0.25301435i, radius: 0.02, rotation: 20}
        - {time: 5, exposure: -0.5}
        - {time: 6.5, exposure: -1.8}
        - {time: 13, radius: 0.3, rotation: 0, ease: linear}
      overlays:
        - {type: title, text: The Infinite Tower, subtitle: "Where it converges, and why", start: 0.6, end: 5.5}
        - type: math
          text: 'c^{c^{c^{c^{\iddots}}}} = \; ?'
          position: [0.5, 0.4]
          size: 2.6
          start: 5.6
          end: 12.4
        - {<<: *words, text: "Raise c to the power 1, then to the result, and so on for ever.", start: 6.4, end: 12.4}

  - dissolve: 1
    scene:
      fractal: {type: tetration, plane: dynamic, c: 1i}
      color: *plane
      video: {duration: 26}
      keyframes:
        - {time: 0, center: 0.2+0.45i, radius: 1.5}
        - {time: 5, center: 0.2+0.42i, radius: 0.82, overlays: {path: {steps: 2}}}
        - {time: 8, overlays: {path: {steps: 6}}}
        - {time: 14, center: 0.2+0.42i, radius: 0.82, overlays: {path: {steps: 90}}}
        - {time: 26, center: 0.36+0.36i, radius: 0.2}
      overlays:
        - {type: axes, opacity: 0.6}
        - {type: orbit, name: path, steps: 0, color: "#ffd54a", size: 1.6, start: 1.5, fade: 0.4}
        - {type: math, text: 'z_0 &= 1 \\ z_{n+1} &= i^{z_n} \\ z_{{steps}} &= {iterate}', start: 1, end: 14}
        - {<<: *words, text: "Try c = i. Each floor of the tower is one step in the plane.", start: 1, end: 7.5}
        - {<<: *words, text: "The steps spiral in to a point that the next step leaves in place.", start: 7.5, end: 14}
        - type: math
          text: 'i^{z} &= z \\ z_{n+1} - z &\approx \lambda \, (z_n - z) \\ \lambda &= \ln z \\ |\lambda| &= {|multiplier|}'
          start: 14
          end: 25.4
        - {<<: *words, text: "Near that point, each step multiplies the distance by λ.", start: 14, end: 20}
        - {<<: *words, text: "It turns and it shrinks, because |λ| < 1. So the tower converges.", start: 20, end: 25.4}

  - dissolve: 1
    scene:
      fractal: tetration
      color: *plane
      keyframes:
        - {time: 0, center: 0.3+0.5i, radius: 1.7}
        - {time: 5, center: 0+0i, radius: 2.7, overlays: {edge: {drawn: 0}}}
        - {time: 11, overlays: {edge: {drawn: 1}}}
        - {time: 19, center: 0.1+0i, radius: 2.5}
      overlays:
        - {type: curve, name: edge, at: main_basin, drawn: 0, color: "#ffd54a", size: 1.5}
        - {type: points, at: [1i], labels: [i], size: 2, start: 1, fade: 0.4}
        - {<<: *words, text: "Now every point is a different c. Which towers converge?", start: 1, end: 6}
        - {type: math, text: 'c &= e^{\lambda e^{-\lambda}} \\ |\lambda| &= 1', start: 6, end: 18.4}
        - {<<: *words, text: "Those inside this curve. On it, |λ| reaches 1.", start: 6, end: 12.5}
        - {type: curve, at: [0.065988, 1.444668], size: 2, start: 12.5, fade: 0.4}
        - {type: points, at: [0.065988, 1.444668], size: 1.4, start: 12.5, fade: 0.4}
        - {type: math, text: 'e^{-e} \le c \le e^{1/e}', position: [0.585, 0.56], size: 0.75, start: 12.5, end: 18.4}
        - {<<: *words, text: "Euler found the part that lies on the real line.", start: 12.5, end: 18.4}

  - dissolve: 1
    link: true
    panes:
      - fractal: tetration
        color: *plane
        keyframes:
          - {time: 0, center: 0.3+1.05i, radius: 1.55}
          - {time: 2, overlays: {c: {from: {angle: 1/3, radius: 0.55}}}}
          - {time: 9, overlays: {c: {from: {angle: 1/3, radius: 0.98}}}}
          - {time: 14, overlays: {c: {from: {angle: 1/3, radius: 1.08}}}}
        video: {duration: 18}
        overlays:
          - {type: curve, at: main_basin, color: "#ffd54a"}
          - {type: orbit, name: c, from: {angle: 1/3, radius: 0.55}, size: 1.6}
          - {type: math, text: 'c = {c}', size: 0.8}
      - fractal: {type: tetration, plane: dynamic, iterations: 1500}
        color: *plane
        keyframes: [{center: 0.35+0.85i, radius: 1.4}]
        overlays:
          - {type: orbit, steps: 150, color: "#ffd54a", size: 1.2}
          - {type: math, text: '\text{period } {period}', size: 0.8}

  - dissolve: 1
    scene:
      fractal: tetration
      color: *plane
      video: {duration: 17}
      keyframes:
        - {time: 0, center: 1.2+2i, radius: 3.4}
        - {time: 5, center: 2.62+4i, radius: 0.3, overlays: {path: {steps: 0}}}
        - {time: 10, overlays: {path: {steps: 7}}}
        - {time: 14, overlays: {path: {steps: 28}}}
        - {time: 17, center: 2.56+4i, radius: 0.16}
      overlays:
        - {type: orbit, name: path, from: 2.5+4i, steps: 0, color: "#ffd54a", size: 1.6, position: right, start: 3.5, fade: 0.6}
        - {<<: *words, text: "Further out lie islands, each with a cycle of its own.", start: 1, end: 7}
        - {type: math, text: 'c &= 2.5 + 4i \\ z_{n + {period}} &\approx z_n', start: 5, end: 16.4}
        - {<<: *words, text: "Here the tower takes seven steps to come round, again and again.", start: 7, end: 16.4}

  - dissolve: 1
    fade_out: 2
    scene:
      fractal: tetration
      color: {look: marble}
      keyframes:
        - {time: 0, center: 2.58173546+3.66141505i, radius: 0.3, rotation: 0, tilt: 0}
        - {time: 14, radius: 0.002, rotation: 50, tilt: 50, ease: linear}
      overlays:
        - {<<: *words, text: "Between the islands, towers run off to infinity. The pattern never ends.", start: 1, end: 7.5}
        - {type: title, text: Tetration, start: 8.5, end: 13.5}

# These run across both panes.
overlays:
  - {<<: *words, text: "Move c towards the edge, and its tower settles more and more slowly.", start: 56, end: 64}
  - {<<: *words, text: "Past the edge, the point repels. The tower falls into a cycle of three.", start: 64, end: 72.4}
