import { render } from 'preact';
import { App } from './app.js';
import 'uplot/dist/uPlot.min.css';
import './styles/page.css';
import './styles/editor.css';
import './styles/explanation.css';
import './styles/trace.css';
import './styles/plot.css';
import './styles/work.css';

render(<App />, document.getElementById('app') as HTMLElement);
