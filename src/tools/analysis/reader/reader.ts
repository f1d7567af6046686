import { resolve } from 'node:path';
import { findRealPath } from '../../shared/files.js';
import { Module } from '../modules/module.js';
import { Project, type ProjectOptions } from '../modules/project.js';
import type { FileAnalysis } from '../selections/file-analysis.js';
import { ProjectAnalysis } from '../selections/project-analysis.js';

export interface ReaderOptions extends ProjectOptions {
  /**
   * Lists the application's sources, which are searched for code that changes an exported object. Besides them, the
   * reader sees only the files that it is asked about, and what all these import.
   */
  readonly files?: (() => readonly string[]) | undefined;
}

/** Reads one file at a time, for a bundler. It lives across builds, and parses again only the files that changed. */
export class Reader {
  readonly #options: ReaderOptions;
  readonly #asked = new Set<string>();
  /** The last text that was given for each file in place of the one on disk. */
  readonly #given = new Map<string, Module>();
  #listed: ReadonlySet<string> = new Set();
  #survey: ProjectAnalysis | undefined;

  constructor(options: ReaderOptions = {}) {
    this.#options = options;
  }

  /**
   * `code` is the file's text as the caller has it, which need not be on disk. A change to the file or to one of its
   * dependencies is noticed. Throws a `ParseError` if the file may hold a selection and does not parse.
   */
  read(file: string, code?: string): FileAnalysis {
    const path = findRealPath(resolve(file));
    this.#asked.add(path);
    if (this.#survey?.project.hasChanged([path])) this.refresh();
    const reading = this.#read(path, code);
    if (!this.#survey?.project.hasChanged(reading.dependencies)) return reading;
    this.refresh();
    return this.#read(path, code);
  }

  /** Looks for changes in all files, and for new ones. */
  refresh(): void {
    const project = this.#survey?.project;
    if (!project) return;
    const earlier = this.#listed;
    this.#list();
    const hasNewFiles = [...this.#listed].some((path) => !earlier.has(path));
    if (hasNewFiles || project.hasChanged()) this.#startSurvey(project.renew());
  }

  #list(): void {
    this.#listed = new Set(this.#options.files?.().map((file) => findRealPath(resolve(file))));
  }

  #startSurvey(project: Project): ProjectAnalysis {
    this.#survey = new ProjectAnalysis(project, [...this.#listed, ...this.#asked]);
    return this.#survey;
  }

  #read(path: string, code: string | undefined): FileAnalysis {
    if (!this.#survey) this.#list();
    const survey = this.#survey ?? this.#startSurvey(new Project(this.#options));
    const module = this.#moduleOf(survey.project, path, code);
    const needed = [path, ...survey.graph.findImports(module).keys()];
    if (survey.add(needed)) return survey.analyze(module);
    const next = this.#startSurvey(survey.project);
    next.add(needed);
    return next.analyze(module);
  }

  #moduleOf(project: Project, path: string, code: string | undefined): Module {
    const onDisk = project.module(path);
    if (onDisk && (code === undefined || code === onDisk.text)) return onDisk;
    const earlier = this.#given.get(path);
    const module = earlier && earlier.text === code ? earlier : new Module(path, code ?? '');
    this.#given.set(path, module);
    return module;
  }
}
